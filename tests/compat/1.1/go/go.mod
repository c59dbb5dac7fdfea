module client

go 1.24

require rankle v1.1.0

replace rankle => ../../../../bindings/go
