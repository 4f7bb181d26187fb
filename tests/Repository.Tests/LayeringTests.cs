using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Repository.Tests;

public class LayeringTests
{
    private static readonly string Core = Path.Combine(Checkout.Root, "src", "SimilarityForecast");

    /// <summary>From the bottom up. A folder uses only itself and those on earlier lines.</summary>
    private static readonly string[][] Layers =
    [
        ["Internal"],
        ["Numerics", "Display"],
        ["Series"],
        ["Forecasting", "Metrics"],
        ["Similarity", "Preprocessing"],
        ["Fitting"],
        ["Validation", "Pool"],
        ["Uncertainty"],
        ["Methods"],
        ["Batches", "Json"],
        ["Hierarchies", "Evaluation"],
    ];

    [Fact]
    public void The_cores_folders_depend_only_downward()
    {
        SyntaxTree[] sources =
        [
            .. from path in Directory.GetFiles(Core, "*.cs", SearchOption.AllDirectories)
               where FolderOf(path) is not ("bin" or "obj")
               select CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path),
        ];
        CSharpCompilation core = Checkout.Compile(sources, OutputKind.DynamicallyLinkedLibrary);
        (string File, string Used)[] uses =
        [
            .. (from source in sources
                let model = core.GetSemanticModel(source)
                from name in source.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                where !NamesAConverter(name)
                let symbol = model.GetSymbolInfo(name).Symbol
                where symbol is not (null or INamespaceSymbol) && symbol.Locations is [{ IsInSource: true }, ..]
                select (source.FilePath, FolderOf(symbol.Locations[0].SourceTree!.FilePath))).Distinct(),
        ];

        Assert.All(sources, source => Assert.NotEqual(-1, LayerOf(FolderOf(source.FilePath))));
        Assert.Contains(uses, use => FolderOf(use.File) == "Methods" && use.Used == "Similarity");
        Assert.All(uses, use => Assert.True(use.Used == FolderOf(use.File) || LayerOf(use.Used) < LayerOf(FolderOf(use.File)), $"{use}"));
    }

    [Fact]
    public void The_core_depends_on_two_packages()
    {
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        IEnumerable<string?> referenced = typeof(SimilarityForecast.IPredictor).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name);
        Assert.Equal(["MathNet.Numerics", "System.Numerics.Tensors"], referenced.Where(name => !File.Exists(Path.Combine(runtime, $"{name}.dll"))).Order());
    }

    /// <summary>A type names its converter for the serializer's sake, and never calls it.</summary>
    private static bool NamesAConverter(SyntaxNode name) => $"{name.FirstAncestorOrSelf<AttributeSyntax>()?.Name}" == "JsonConverter";

    private static string FolderOf(string path) => Path.GetRelativePath(Core, path).Split(Path.DirectorySeparatorChar)[0];

    private static int LayerOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));
}
