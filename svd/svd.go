// Package svd reads CMSIS-SVD 1.3 files into a resolved register model with source lines.
//
// It repairs common vendor errors and lists them in [Device.Warnings].
// Input that leaves an address unknown is an error, of type [Diagnostics].
package svd

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/register/patch"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// Options says how to read an SVD. The zero value reads it unpatched, from the disk.
type Options struct {
	// Patches are the paths of patch files in svdtools' format, applied in order.
	Patches []string
	// ReadFile, if set, is used instead of the disk for every file that is opened.
	ReadFile func(path string) ([]byte, error)
}

// ReadFile reads the SVD at path. That may be gzipped, a member of a zip archive or CMSIS
// pack ("file.pack#chip.svd"), or a patch file that names its SVD with _svd.
func ReadFile(path string, options Options) (*Device, error) {
	file, err := source.Loader{ReadFile: options.ReadFile}.Open(path)
	if err != nil {
		return nil, diag.AsList(err)
	}
	return Parse(path, file.Data, options)
}

// Parse is [ReadFile] for uncompressed content that is already in memory. Path is used in positions.
func Parse(path string, data []byte, options Options) (*Device, error) {
	_, device, err := load(path, data, options)
	return device, err
}

// Patched is [ReadFile], and also returns the text of the SVD with its patches applied.
// Reading that text gives the same model.
func Patched(path string, options Options) ([]byte, *Device, error) {
	file, err := source.Loader{ReadFile: options.ReadFile}.Open(path)
	if err != nil {
		return nil, nil, diag.AsList(err)
	}
	root, device, err := load(path, file.Data, options)
	if err != nil {
		return nil, nil, err
	}
	patch.ShareValues(root)
	return xmltree.Write(root), device, nil
}

func load(path string, data []byte, options Options) (*xmltree.Element, *Device, error) {
	var report diag.List
	loader := source.Loader{ReadFile: options.ReadFile}
	root := patch.Load(loader, loader.Adopt(path, data), options.Patches, &report)
	if err := report.Err(); err != nil {
		return nil, nil, err
	}
	device := resolve(root, &report)
	if err := report.Err(); err != nil {
		return nil, nil, err
	}
	device.Warnings = report.Distinct()
	return root, device, nil
}
