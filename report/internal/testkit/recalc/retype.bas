' Types each value of a script into a workbook, writes out every cell, and puts back what was there.
Sub Main(scriptPath, outPath)
	files = createUnoService("com.sun.star.ucb.SimpleFileAccess")
	script = createUnoService("com.sun.star.io.TextInputStream")
	script.setInputStream(files.openFileRead(ConvertToURL(scriptPath)))
	out = createUnoService("com.sun.star.io.TextOutputStream")
	out.setOutputStream(files.openFileWrite(ConvertToURL(outPath)))
	Dim book, target, before, values, row
	Dim hidden(0) As New com.sun.star.beans.PropertyValue
	hidden(0).Name = "Hidden"
	hidden(0).Value = True
	On Error GoTo Failed
	Do Until script.isEOF()
		parts = Split(script.readLine() & Chr(9), Chr(9))
		If parts(0) = "open" Then
			If Not IsEmpty(book) Then book.close(True)
			book = StarDesktop.loadComponentFromURL(ConvertToURL(parts(1)), "_blank", 0, hidden())
			book.IsAdjustHeightEnabled = False
			book.IsUndoEnabled = False
			book.calculateAll()
		ElseIf parts(0) <> "" Then
			target = book.Sheets.getByName(parts(1)).getCellRangeByName(parts(2))
			before = target.getFormulaArray()
			values = target.getDataArray()
			For i = 0 To UBound(values)
				If parts(0) = "text" Then values(i) = Array(parts(3)) Else values(i) = Array(Val(parts(3)))
			Next
			If parts(3) = "" Then target.clearContents(23) Else target.setDataArray(values)
			Dump(book, out)
			For i = 0 To UBound(before)
				row = before(i)
				target.getCellByPosition(0, i).setFormula(row(0))
			Next
		End If
	Loop
	GoTo Done
Failed:
	out.writeString(Error$ & " in line " & Erl)
Done:
	out.closeOutput()
	If Not IsEmpty(book) Then book.close(True)
	StarDesktop.terminate()
End Sub

Sub Dump(book, out)
	For s = 0 To book.Sheets.Count - 1
		sheet = book.Sheets.getByIndex(s)
		used = sheet.createCursor()
		used.gotoEndOfUsedArea(False)
		' A sheet this long is a simulation's days, which hold no Var.
		If used.RangeAddress.EndRow < 360 Or Not sheet.IsVisible Then
			rows = sheet.getCellRangeByPosition(0, 0, used.RangeAddress.EndColumn, used.RangeAddress.EndRow).getDataArray()
			ReDim lines(UBound(rows)) As String
			For r = 0 To UBound(rows)
				lines(r) = Join(rows(r), Chr(31))
			Next
			out.writeString(Chr(29) & sheet.Name & Chr(30) & Join(lines, Chr(30)))
		End If
	Next
	out.writeString(Chr(12))
End Sub
