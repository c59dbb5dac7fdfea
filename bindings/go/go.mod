module rankle

go 1.24
