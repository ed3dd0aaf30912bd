"""What is kept between runs: where, in what form, and for which version of the program."""
