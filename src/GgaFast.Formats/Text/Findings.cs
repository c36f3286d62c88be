namespace GgaFast.Formats.Text;

/// <summary>What was learnt while reading a file and those that belong to it.</summary>
internal sealed class Findings
{
    public const string WarningMark = "warning: ";

    /// <summary>How the input was understood. Those that the user should not miss start with <see cref="WarningMark"/>.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Questions that the user must settle before a plan is made. Reading goes on, so that all are asked at once.</summary>
    public List<(string File, string Question)> Doubts { get; } = [];

    /// <summary>Those of the <see cref="Notes"/> that warn of something in a file.</summary>
    public List<(string File, string Text)> Warnings { get; } = [];

    public List<ColumnFinding> Columns { get; } = [];

    /// <summary>Neither a matrix nor the user has said what its durations count in, so they were taken for seconds.</summary>
    public bool AssumesMatrixUnit { get; set; }

    public static bool IsWarning(string note) => note.StartsWith(WarningMark, StringComparison.Ordinal);

    /// <summary>All doubts as one message, which names a file only where it changes.</summary>
    public string DoubtsInOneLine =>
        string.Concat(
            Doubts.Select(
                (doubt, index) =>
                {
                    bool namesFile = index == 0 || Doubts[index - 1].File != doubt.File;
                    string mark = doubt.Question.StartsWith("row ", StringComparison.Ordinal) ? "," : ":";
                    return (index == 0 ? "" : ". Also, ") + (namesFile ? $"{doubt.File}{mark} " : "") + doubt.Question;
                }
            )
        );
}

/// <summary>What one column of a table was taken for.</summary>
internal sealed record ColumnFinding(string File, string Header, string Meaning, string Unit, string Example);
