using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Repository.Tests;

public partial class ManualTests
{
    public static TheoryData<string> Pages => [.. Checkout.Pages];

    public static TheoryData<string> PagesWithExamples => [.. Checkout.Pages.Where(page => Example().IsMatch(Checkout.Read(page)))];

    /// <summary>Each C# block is a whole program. It runs beside a copy of the sample data, and must print the text block that follows it, if one does.</summary>
    [Theory]
    [MemberData(nameof(PagesWithExamples))]
    public void The_examples_compile_and_run(string page)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        (string directory, TextWriter console) = (Environment.CurrentDirectory, Console.Out);
        try
        {
            foreach (string sample in Directory.GetFiles(Path.Combine(Checkout.Root, "samples"), "*.csv"))
            {
                File.Copy(sample, Path.Combine(folder.CreateSubdirectory("samples").FullName, Path.GetFileName(sample)));
            }

            Environment.CurrentDirectory = folder.FullName;
            foreach (Match example in Example().Matches(Checkout.Read(page)))
            {
                using var output = new StringWriter(System.Globalization.CultureInfo.InvariantCulture) { NewLine = "\n" };
                Console.SetOut(output);
                Run(example.Groups["code"].Value);
                if (example.Groups["output"].Success)
                {
                    Assert.Equal(example.Groups["output"].Value, output.ToString(), ignoreLineEndingDifferences: true);
                }
            }
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = directory;
            folder.Delete(recursive: true);
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_to_files(string page)
    {
        string folder = Path.GetDirectoryName(Path.Combine(Checkout.Root, page))!;
        Assert.DoesNotContain(Link().Matches(Checkout.Read(page)).Select(link => link.Groups[1].Value), link => !Path.Exists(Path.Combine(folder, link)));
    }

    [Fact]
    public void The_README_lists_every_page() =>
        Assert.All(Checkout.Pages.Skip(1), page => Assert.Contains($"({page})", Checkout.Read("README.md"), StringComparison.Ordinal));

    private static void Run(string code)
    {
        using var image = new MemoryStream();
        IEnumerable<Diagnostic> faults = Checkout.Compile([CSharpSyntaxTree.ParseText(code)], OutputKind.ConsoleApplication).Emit(image).Diagnostics
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Location.IsInSource);
        Assert.False(faults.Any(), $"{string.Join('\n', faults)}\n{code}");
        Assembly.Load(image.ToArray()).EntryPoint!.Invoke(null, [Array.Empty<string>()]);
    }

    [GeneratedRegex(@"```csharp\n(?<code>.*?)```\n(\n```text\n(?<output>.*?)```)?", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#\s]+)[^)\s]*\)")]
    private static partial Regex Link();
}
