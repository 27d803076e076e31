namespace IrsKit.Cli.Running;

/// <summary>The assemblies that notebooks use, as the tool has them.</summary>
internal static class KitLibrary
{
    private static readonly string[] Names =
    [
        "IrsKit", "IrsKit.Arrays", "IrsKit.Notebooks", "MathNet.Numerics", "PureHDF", "System.IO.Hashing", "Deedle", "FSharp.Core",
        "Plotly.NET", "Plotly.NET.CSharp", "DynamicObj", "Newtonsoft.Json", "Giraffe.ViewEngine", "Fable.Core",
    ];

    public static IEnumerable<string> Assemblies => Names.Select(name => Path.Combine(AppContext.BaseDirectory, name + ".dll"));
}
