using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace IrsKit.Tests;

/// <summary>Holds the library to docs/architecture.md, by what the compiler finds each name to mean.</summary>
public class ArchitectureTests
{
    private static readonly string Root = Checkout.PathOf("src/IrsKit");

    private static readonly string[] Order =
        [.. Regex.Matches(File.ReadAllText(Checkout.PathOf("docs/architecture.md")), @"^\| `(\w+)` \|", RegexOptions.Multiline).Select(row => row.Groups[1].Value)];

    private static readonly SyntaxTree[] Sources =
    [
        .. from path in Directory.GetFiles(Root, "*.cs", SearchOption.AllDirectories)
           let name = Path.GetRelativePath(Root, path).Replace('\\', '/')
           where Folder(name) is not ("bin" or "obj")
           select CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: name),
    ];

    private static readonly (string User, string Name, string[] Declared)[] Uses = FindUses();

    [Fact]
    public void The_manual_lists_every_folder() => Assert.Equal(Order.Order(), Sources.Select(tree => Folder(tree.FilePath)).Distinct().Order());

    [Fact]
    public void A_folder_uses_only_those_before_it()
    {
        Assert.Equal(["Support", "Model", "Engine", "Studies"], Order);
        Assert.Contains(Uses, use => use is ("Studies/Evaluation/Evaluator.cs", "Validate", ["Model/Network/Network.cs"]));
        Assert.Contains(Uses, use => use is ("Engine/StationModel.cs", "ToSplit", ["Engine/Kernels/ModelMatrices.cs"]));
        Assert.Empty(Uses.Where(use => use.Declared.Min(Rank) > Rank(use.User)).Select(use => $"{use.User} uses {use.Name}").Distinct());
    }

    [Fact]
    public void Only_the_roster_divides_by_the_UEs_of_a_cell() => Assert.Equal(
        ["Model/Network/Roster.cs"],
        Sources.Where(tree => Regex.IsMatch(tree.ToString(), @"([%/]|\+=|DivRem\(\w+,) [\w.]*(PerCell|[pP]ilotLength)\b")).Select(tree => tree.FilePath));

    private static string Folder(string path) => path.Split('/')[0];

    private static int Rank(string path) => Array.IndexOf(Order, Folder(path));

    private static (string, string, string[])[] FindUses()
    {
        SyntaxTree usings = CSharpSyntaxTree.ParseText(string.Concat(
            new[] { "", ".Collections.Generic", ".IO", ".Linq", ".Threading", ".Threading.Tasks" }.Select(name => $"global using System{name};")));
        string[] assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        var compilation = CSharpCompilation.Create(
            "Library", [usings, .. Sources],
            assemblies.Where(path => Regex.IsMatch(Path.GetFileName(path), "^(System|MathNet)")).Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        return
        [
            .. from tree in Sources
               let model = compilation.GetSemanticModel(tree)
               from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
               let symbol = model.GetSymbolInfo(name).Symbol
               where symbol is not (null or INamespaceSymbol) && symbol.DeclaringSyntaxReferences.Length > 0
               select (tree.FilePath, name.Identifier.Text, symbol.DeclaringSyntaxReferences.Select(place => place.SyntaxTree.FilePath).ToArray()),
        ];
    }
}
