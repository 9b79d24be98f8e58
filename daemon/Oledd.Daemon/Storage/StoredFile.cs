using Microsoft.Extensions.Logging;

namespace Oledd.Daemon.Storage;

/// <summary>
/// A file of stored state. It is never replaced before it has been read. Trouble with it is logged, once, and never
/// stops the display.
/// </summary>
/// <param name="content">What it holds, for the log.</param>
/// <param name="restore">
/// Adds the file to the present state. Throws <see cref="InvalidDataException"/> if the file is damaged, and
/// <see cref="NewerFormatException"/> if a later release wrote it.
/// </param>
internal sealed partial class StoredFile(string path, string content, Action<byte[]> restore, ILogger log)
{
    // Far more than clients' limits let the daemon write.
    private const int LargestFile = 128 << 20;

    /// <summary>How soon to save again after a failure, as on a full disk.</summary>
    public static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(8);

    private readonly string _name = Path.GetFileName(path);
    private bool _loaded;

    /// <summary>Why the last attempt to read or write it failed, if it did. Any thread may ask.</summary>
    public string? Problem { get; private set; }

    /// <summary>
    /// Reads the file, unless that is done. A damaged one is kept under another name. False means that the file
    /// can't be read for now, and stays as it is.
    /// </summary>
    public bool TryLoad() => _loaded = _loaded || Attempt(Load, LogUnread);

    /// <summary>Lets the file be replaced unread.</summary>
    public void Disregard() => _loaded = true;

    /// <summary>A kill or a power cut at any moment leaves the old or the new file, whole.</summary>
    /// <param name="write">Is called after the file has been loaded.</param>
    public bool TryReplace(Action<Stream> write) => TryLoad() && Attempt(() => Replace(write), LogUnsaved);

    /// <summary>Deletes the file, if it has been loaded.</summary>
    public void Delete()
    {
        if (_loaded)
        {
            Attempt(DeleteFile, LogUndeleted);
        }
    }

    private bool Attempt(Action action, Action<string, string, string> report)
    {
        try
        {
            action();
            Problem = null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (Problem is null)
            {
                report(content, path, failure.Message);
            }

            Problem = $"{content}: {failure.Message}";
        }

        return Problem is null;
    }

    private void Load()
    {
        try
        {
            using Folder folder = Folder.Of(path, create: false);
            RestoreOrSetAside(folder);
        }
        catch (FileNotFoundException)
        {
            // Nothing has been stored yet.
        }
    }

    private void RestoreOrSetAside(Folder folder)
    {
        try
        {
            restore(Read(folder));
        }
        catch (InvalidDataException damage)
        {
            string suffix = ".damaged";
            for (int number = 2; folder.Find(_name + suffix) is not null; number++)
            {
                suffix = $".damaged-{number}";
            }

            folder.Rename(_name, _name + suffix);
            LogDamaged(content, path, SafeText.Escape(damage.Message), path + suffix);
        }
    }

    private byte[] Read(Folder folder)
    {
        using FileStream file = folder.OpenRead(_name);
        if (file.Length > LargestFile)
        {
            throw new InvalidDataException("it is far too large");
        }

        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    private void Replace(Action<Stream> write)
    {
        string draft = _name + ".new";
        using Folder folder = Folder.Of(path, create: true);
        folder.Delete(draft);
        try
        {
            using FileStream stream = folder.Create(draft);
            write(stream);
            stream.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            // Half a file would only take the room that others lack.
            folder.Delete(draft);
            throw;
        }

        folder.Rename(draft, _name);
    }

    private void DeleteFile()
    {
        using Folder folder = Folder.Of(path, create: false);
        folder.Delete(_name);
    }

    [LoggerMessage(LogLevel.Warning, "Cannot restore {Content} from {Path}: {Cause}; it is kept as {Aside}")]
    private partial void LogDamaged(string content, string path, string cause, string aside);

    [LoggerMessage(LogLevel.Warning, "Cannot read {Content} from {Path}, which is left as it is: {Cause}")]
    private partial void LogUnread(string content, string path, string cause);

    [LoggerMessage(LogLevel.Warning, "Cannot save {Content} to {Path}: {Cause}")]
    private partial void LogUnsaved(string content, string path, string cause);

    [LoggerMessage(LogLevel.Warning, "Cannot delete {Content} in {Path}: {Cause}")]
    private partial void LogUndeleted(string content, string path, string cause);
}

/// <summary>A file that this release can't read, but that is not damaged.</summary>
internal sealed class NewerFormatException(double version, int known)
    : IOException($"a newer oledd wrote it in format {version}, and this one knows only format {known}");
