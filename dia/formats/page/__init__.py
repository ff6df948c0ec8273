"""PAGE XML: any year is read, and 2019 is written."""
