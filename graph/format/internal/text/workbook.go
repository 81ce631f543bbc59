package text

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/xuri/excelize/v2"
)

// openWorkbook lists the sheets of an Excel workbook. Cells give their stored values,
// since a number format may round a weight to 0.
func (u *Unpacker) openWorkbook(data []byte, parts *zip.Reader) (archive *Archive, err error) {
	for _, part := range parts.File {
		if u.spent += int64(min(part.UncompressedSize64, scan.MaxText+1)); u.spent > scan.MaxText {
			return nil, errTooLarge
		}
	}
	defer explainWorkbook(&err)
	// With both limits this high, the library makes no temporary file, and needs no closing.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: scan.MaxText, UnzipXMLSizeLimit: scan.MaxText})
	if err != nil {
		return nil, err
	}
	archive = &Archive{IsWorkbook: true}
	for _, name := range book.GetSheetList() {
		archive.Members = append(archive.Members, Member{name, func() (text []byte, err error) {
			defer explainWorkbook(&err)
			return u.sheetText(book, name)
		}})
	}
	return archive, nil
}

// explainWorkbook words the library's errors, and its panics at malformed XML.
func explainWorkbook(err *error) {
	if failure := recover(); failure != nil {
		*err = fmt.Errorf("%v", failure)
	}
	if *err != nil && !IsOverLimit(*err) {
		*err = fmt.Errorf("the workbook is damaged (%+q)", (*err).Error())
	}
}

// sheetText gives a line for each row of a sheet, with the same number of cells in each.
func (u *Unpacker) sheetText(book *excelize.File, sheet string) ([]byte, error) {
	rows, width, err := u.sheetCells(book, sheet)
	if err != nil {
		return nil, err
	}
	flatten := strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", `"`, `""`)
	var text []byte
	for _, cells := range rows {
		if width == 1 { // a pasted file, which has its own separator
			text, cells = append(text, scan.CellAt(cells, 0)...), nil
		}
		for column := 0; column < width && len(cells) > 0; column++ {
			if column > 0 {
				text = append(text, '\t')
			}
			if cell := scan.CellAt(cells, column); strings.ContainsAny(cell, "\t\r\n\"',;|") || column == 0 && len(cells) > 1 && strings.IndexAny(cell, "#%") == 0 {
				text = append(text, `"`+flatten.Replace(cell)+`"`...)
			} else {
				text = append(text, cell...)
			}
		}
		if text = append(text, '\n'); u.spent+int64(len(text)) > scan.MaxText {
			return nil, errTooLarge
		}
	}
	return text, nil
}

// sheetCells returns the rows of a sheet. A cell that is merged downwards is in each
// of its rows.
func (u *Unpacker) sheetCells(book *excelize.File, sheet string) (rows [][]string, width int, err error) {
	const bytesPerCell = 16
	in, err := book.Rows(sheet)
	if err != nil {
		return nil, 0, err
	}
	for in.Next() {
		cells, err := in.Columns()
		if err != nil {
			return nil, 0, err
		}
		if u.spent += bytesPerCell * int64(len(cells)+1); u.spent > scan.MaxText {
			return nil, 0, errTooLarge
		}
		rows, width = append(rows, cells), max(width, len(cells))
	}
	if err := in.Error(); err != nil {
		return nil, 0, err
	}
	// Only this call parses the sheet strictly: the rows above just end at a fault.
	merged, err := book.GetMergeCells(sheet, true)
	if err != nil {
		return nil, 0, err
	}
	for _, block := range merged {
		column, top, _ := excelize.CellNameToCoordinates(block.GetStartAxis())
		right, bottom, _ := excelize.CellNameToCoordinates(block.GetEndAxis())
		for row := top; column == right && top > 0 && row < min(bottom, len(rows)); row++ {
			if column <= len(rows[row]) {
				rows[row][column-1] = scan.CellAt(rows[top-1], column-1)
			}
		}
	}
	return rows, width, nil
}
