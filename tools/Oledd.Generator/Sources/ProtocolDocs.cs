using System.Reflection;
using System.Xml.Linq;
using Oledd.Protocol;

namespace Oledd.Generator.Sources;

/// <summary>The summaries of the protocol's types and members, from the compiler's documentation file.</summary>
internal static class ProtocolDocs
{
    private static readonly string XmlFile = Path.ChangeExtension(typeof(ProtocolJson).Assembly.Location, "xml");

    private static readonly Dictionary<string, XElement?> Summaries =
        XDocument.Load(XmlFile, LoadOptions.PreserveWhitespace)
            .Descendants("member")
            .ToDictionary(member => member.Attribute("name")!.Value, member => member.Element("summary"));

    /// <summary>Gives it on one line, with code and references in backquotes.</summary>
    public static string SummaryOf(MemberInfo member)
    {
        string id = member switch
        {
            Type type => $"T:{type.FullName}",
            FieldInfo => $"F:{member.DeclaringType}.{member.Name}",
            _ => $"P:{member.DeclaringType}.{member.Name}",
        };
        XElement summary = Summaries.GetValueOrDefault(id) ?? throw new SourceException(id[2..], "it needs a summary");
        string text = string.Concat(summary.Nodes().Select(Prose));
        return string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    public static string SummaryOfEvent(string name) =>
        SummaryOf(typeof(EventNames).GetFields().Single(constant => name.Equals(constant.GetValue(null))));

    private static string Prose(XNode node) => node switch
    {
        XElement see when see.Attribute("cref") is { } target => $"`{target.Value.Split('.')[^1]}`",
        XElement code => $"`{code.Value}`",
        XText text => text.Value,
        _ => "",
    };
}
