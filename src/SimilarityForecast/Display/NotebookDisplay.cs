namespace SimilarityForecast.Display;

/// <summary>A result that draws itself in a notebook. Verso finds the public method by its name.</summary>
internal interface IHtmlDisplay
{
    string ToHtml();
}

/// <summary>.NET Interactive finds this attribute and the members below by name, so no reference to it is needed.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute(Type formatterSourceType) : Attribute
{
    public Type FormatterSourceType { get; } = formatterSourceType;

    public string[] PreferredMimeTypes { get; } = ["text/html"];
}

/// <summary>The formatter that .NET Interactive calls for an <see cref="IHtmlDisplay"/>, and its own source.</summary>
internal sealed class NotebookDisplay
{
    public string MimeType { get; } = "text/html";

    public IEnumerable<object> CreateTypeFormatters() => [this];

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Looked up as an instance method.")]
    public bool Format(object value, TextWriter writer)
    {
        if (value is not IHtmlDisplay display)
        {
            return false;
        }

        writer.Write(display.ToHtml());
        return true;
    }
}
