module loops

go 1.24.0

require (
	gonum.org/v1/gonum v0.17.0
	rankle v1.0.0
)

replace rankle => ../../../bindings/go
