using System.CommandLine;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;

namespace Oledd.Control.Viewing;

/// <summary>The options of a command that shows a picture in the terminal or saves it as a PNG.</summary>
internal sealed class ViewOptions
{
    public const string PathHelp = "A PNG to write, or - for standard output [default: draw in the terminal].";

    private readonly Option<int?> _scale =
        Parameters.Whole("--scale", 1, 32, "PNG pixels for each panel pixel [default: 1].");
    private readonly Option<Style?> _style = StyleOption();

    public ViewOptions(Command command)
    {
        command.Add(_scale);
        command.Add(_style);
    }

    public static Option<Style?> StyleOption() =>
        Parameters.Choice<Style>("--style", "How to draw in the terminal [default: what fits].");

    public void Save(ParseResult given, ColorImage image, string path)
    {
        // Other extensions are accepted, since temporary files and devices have any name.
        if (Path.GetExtension(path).ToLowerInvariant() is ".jpg" or ".jpeg" or ".gif" or ".bmp" or ".webp" or ".tif"
            or ".tiff" or ".pbm" or ".pgm" or ".ppm" or ".xbm" or ".svg" or ".pdf" or ".txt" or ".json")
        {
            throw new UsageException($"only PNG is written; call the file {Path.ChangeExtension(path, "png")}");
        }

        Output.WriteFile(path, PngWriter.Encode(image, given.GetValue(_scale) ?? 1));
    }

    public string Lines(ParseResult given, ColorImage image, Style? fallback = null) =>
        CellArt.Lines(image, given.GetValue(_style) ?? fallback);

    /// <summary>Saves the picture, or with no path draws it.</summary>
    public void Show(ParseResult given, ColorImage image, string? path)
    {
        if (path is null)
        {
            Output.Write(Lines(given, image));
        }
        else
        {
            Save(given, image, path);
        }
    }
}
