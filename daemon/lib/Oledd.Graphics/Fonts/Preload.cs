using System.Diagnostics.CodeAnalysis;

namespace Oledd.Graphics.Fonts;

/// <summary>Something that is read from disk once: on a thread of its own, for those who must not wait.</summary>
internal sealed class Preload<
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>
{
    private readonly Lazy<T> _value;
    private readonly Lazy<Task> _loading;

    /// <param name="load">Must not throw, or it would never count as loaded.</param>
    public Preload(Func<T> load)
    {
        _value = new(load);
        _loading = new(() => Task.Factory.StartNew(
            () => _value.Value, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
    }

    public bool IsLoaded => _value.IsValueCreated;

    /// <summary>Waits until it is loaded.</summary>
    public T Value => _value.Value;

    /// <summary>Null if it is loaded, and otherwise its loading.</summary>
    public Task? Start() => IsLoaded ? null : _loading.Value;
}
