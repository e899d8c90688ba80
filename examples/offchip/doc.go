// Package offchip holds, in the folders beneath it, drivers for chips on I2C, SPI and an indexed bus.
package offchip
