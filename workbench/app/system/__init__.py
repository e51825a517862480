"""The program's place on this computer: its folders, its log and its launcher."""
