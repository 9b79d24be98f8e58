using Microsoft.Extensions.Logging;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Storage;

/// <summary>A file of stored state. Trouble with it is logged, once, and never stops the display.</summary>
/// <param name="content">What it holds, for the log.</param>
internal sealed partial class StoredFile(string path, string content, ILogger log)
{
    /// <summary>Whether the last attempt to replace it failed.</summary>
    public bool IsBehind { get; private set; }

    /// <summary>Reads the file if there is one. If it is damaged, it is kept under another name.</summary>
    /// <param name="read">Throws <see cref="InvalidDataException"/> if it can't use all of it.</param>
    public void Load(Action<byte[]> read)
    {
        try
        {
            if (File.Exists(path))
            {
                read(File.ReadAllBytes(path));
            }
        }
        catch (Exception failure) when (failure is InvalidDataException || IsDiskTrouble(failure))
        {
            LogUnusable(log, content, path, SafeText.Escape(failure.Message), SetAside());
        }
    }

    /// <summary>A kill or a power cut at any moment leaves the old or the new file, whole.</summary>
    public void Replace(Action<Stream> write)
    {
        string draft = path + ".new";
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        };
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            File.Delete(draft);
            using (var stream = new FileStream(draft, options))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
            IsBehind = false;
        }
        catch (Exception failure) when (IsDiskTrouble(failure))
        {
            if (!IsBehind)
            {
                LogUnsaved(log, content, path, failure.Message);
            }

            IsBehind = true;
        }
    }

    private static bool IsDiskTrouble(Exception failure) => failure is IOException or UnauthorizedAccessException;

    private string SetAside()
    {
        string aside = path + ".damaged";
        for (int number = 2; Path.Exists(aside); number++)
        {
            aside = $"{path}.damaged-{number}";
        }

        try
        {
            File.Move(path, aside);
            return $"it is kept as {aside}";
        }
        catch (Exception failure) when (IsDiskTrouble(failure))
        {
            return $"it could not be set aside: {failure.Message}";
        }
    }

    [LoggerMessage(LogLevel.Warning, "Cannot restore {Content} from {Path}: {Cause}; {Fate}")]
    private static partial void LogUnusable(ILogger log, string content, string path, string cause, string fate);

    [LoggerMessage(LogLevel.Warning, "Cannot save {Content} to {Path}: {Cause}")]
    private static partial void LogUnsaved(ILogger log, string content, string path, string cause);
}
