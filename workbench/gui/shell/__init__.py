"""The main window, its menus and gallery, and opening, saving and recovering files."""
