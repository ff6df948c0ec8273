"""Files as people have them: images, PDFs and folders of either."""
