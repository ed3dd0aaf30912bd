"""What the workbench shows, in the forms that the server and the command line both hand on."""
