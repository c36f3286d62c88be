Route #1: 3 4 2
Route #2: 1
Cost 100
