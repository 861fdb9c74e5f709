"""What a certificate shows, on paper and on its page, from the content that was submitted."""
