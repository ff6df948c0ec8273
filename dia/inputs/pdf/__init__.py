"""PDFs, through PDFium: their pixels and, where they were typeset, their own text."""
