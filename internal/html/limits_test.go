package html_test

import (
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/html"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/page"
)

func TestArraysDoNotMultiplyText(t *testing.T) {
	long := strings.Repeat("A", 20_000)
	const array = "<dim>5000</dim><dimIncrement>4</dimIncrement>"
	pageOf := func(peripheral, register string) ([]byte, error) {
		device, err := svd.Parse("chip.svd", []byte("<device><name>CHIP</name><size>32</size><peripherals><peripheral>"+peripheral+
			"<baseAddress>0</baseAddress><registers><register>"+register+
			"<addressOffset>0</addressOffset></register></registers></peripheral></peripherals></device>"), svd.Options{})
		if err != nil {
			return nil, err
		}
		return html.Device(regplan.New(device, regplan.Options{}, new(diag.List)), "", page.Source{})
	}
	described := array + "<name>X[%s]</name><description>%s " + long + "</description>"
	for _, c := range [][2]string{{described, "<name>R</name>"}, {"<name>P</name>", described}} {
		if content, err := pageOf(c[0], c[1]); err != nil || len(content) > 1<<20 {
			t.Errorf("a long description gives %d bytes, and the error %v", len(content), err)
		}
	}
	_, err := pageOf("<name>P</name>", array+"<name>"+long+"[%s]</name>")
	if err == nil || !strings.Contains(err.Error(), "over the limit") {
		t.Errorf("a long name gives the error %.200v", err)
	}
}
