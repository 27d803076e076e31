using IrsKit.Notebooks;

namespace IrsKit.Cli.Running;

/// <summary>A piece of code that ran: a code cell (answer 0), or the n-th folded answer of a Markdown cell.</summary>
internal readonly record struct Place(int Cell, int Answer = 0)
{
    public override string ToString() => Answer == 0 ? $"cell {Cell}" : $"cell {Cell}, answer {Answer}";
}

/// <summary>A notebook with the outputs of the code that ran, and the message that says where it stopped, if it did.</summary>
internal sealed record ExecutedNotebook(
    NotebookFile File, BatchRun Run, IReadOnlyDictionary<Place, List<CellOutput>> Outputs, string? Failure)
{
    public List<CellOutput>? OutputsOf(Cell cell) => Outputs.GetValueOrDefault(new Place(cell.Number));
}
