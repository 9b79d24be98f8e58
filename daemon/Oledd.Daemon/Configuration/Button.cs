namespace Oledd.Daemon.Configuration;

/// <summary>The buttons that a [panel] has keys for.</summary>
internal enum Button
{
    Next,
    Previous,
    Dismiss,
}
