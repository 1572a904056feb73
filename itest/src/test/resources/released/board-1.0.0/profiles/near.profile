version = 1
match.card = dw9714 11-000c
match.driver = dw9714
match.index = 0

focus_absolute = 300
