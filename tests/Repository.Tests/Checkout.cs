using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

// The examples change the working directory and the console.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Repository.Tests;

/// <summary>The repository's files, and a compiler for the code in them.</summary>
internal static class Checkout
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly PortableExecutableReference[] References =
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>The README and the manual, relative to the root.</summary>
    public static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Root, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order().Prepend("README.md");

    public static string Read(string page) => File.ReadAllText(Path.Combine(Root, page));

    public static CSharpCompilation Compile(IEnumerable<SyntaxTree> sources, OutputKind kind) => CSharpCompilation.Create(
        $"Example{Guid.NewGuid():N}",
        sources.Append(CSharpSyntaxTree.ParseText(ImplicitUsings)),
        References,
        new CSharpCompilationOptions(kind, nullableContextOptions: NullableContextOptions.Enable));

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "SimilarityForecast.sln")) ? folder : FindRoot(Path.GetFullPath("..", folder));
}
