module runtime/interrupt

go 1.19
