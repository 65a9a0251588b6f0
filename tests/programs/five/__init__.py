"""The generator of FreeST 5 programs, and the properties that depend on their spelling."""
