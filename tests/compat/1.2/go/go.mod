module client

go 1.24

require rankle v1.2.0

replace rankle => ../../../../bindings/go
