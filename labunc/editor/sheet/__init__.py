"""The sheet is the editor's page as data: rows of text fields, which stand for a draft and can be turned into one."""
