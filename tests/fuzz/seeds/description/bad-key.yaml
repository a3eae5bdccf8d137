extends: &a 1602
colums: *a
