module runtime/volatile

go 1.19
