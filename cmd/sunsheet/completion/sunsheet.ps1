# Completion of sunsheet for PowerShell.
Register-ArgumentCompleter -Native -CommandName sunsheet, sunsheet.exe -ScriptBlock {
    param($current, $line, $cursor)
    $before = @($line.CommandElements | Select-Object -Skip 1 |
        Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
    & $line.GetCommandName() @before ":$current" --generate-bash-completion | ForEach-Object {
        [System.Management.Automation.CompletionResult]::new($_)
    }
}
