// Package fileformat names the version of the workbook format, for the reader and the writer alike.
package fileformat

// Every workbook that sunsheet writes carries Version in the custom document property named Property.
const (
	Property = "sunsheet_format"
	Version  = 1
)

// KindProperty is the custom document property that marks a workbook of results, which is no input.
const KindProperty = "sunsheet_kind"

// OriginalProperty is the custom document property of a written-back copy that holds the path from its folder to its original.
const OriginalProperty = "sunsheet_original"
