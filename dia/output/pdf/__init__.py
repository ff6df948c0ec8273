"""An issue as a PDF that looks like its pages and reads like its articles."""
