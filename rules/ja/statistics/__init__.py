"""What the typing and conversion rules that rest on the statistical engine share."""
