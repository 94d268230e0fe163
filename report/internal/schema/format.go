package schema

// Every workbook that sunsheet writes carries its format's version in a custom document property.
const (
	FormatProperty = "sunsheet_format"
	FormatVersion  = 1
)
