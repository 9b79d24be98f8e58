namespace Oledd.Control.Feeding;

/// <summary>What to do about JSON that does not suit the way it was given.</summary>
internal static class Advice
{
    public const string ForLargeJson = $"{NoJsonOption}, so pick the fields that you need, as with jq";

    public const string ForJsonAsOneValue = $"{NoJsonOption}, so publish its fields with 'oledctl set --prefix NAME -'";

    private const string NoJsonOption = "this version has no --json to keep a document as one value";
}
