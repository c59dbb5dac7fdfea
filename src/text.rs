//! Lines of text from files as people save them.
