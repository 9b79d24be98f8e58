using System.Threading.Channels;
using Oledd.Client;
using Oledd.Control.Terminal;
using Oledd.Graphics;

namespace Oledd.Control.Drawing;

/// <summary>
/// A transient layer that follows another program's picture. That program is never held up: the newest picture wins,
/// also over an outage of the daemon, and one that is unchanged is not sent.
/// </summary>
internal sealed class LiveLayer : IAsyncDisposable
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    private readonly OleddClient _oled;
    private readonly string _name;
    private readonly LayerFields _fields;
    private readonly bool _keep;
    private readonly CancellationTokenSource _ending = new();
    private readonly Channel<bool> _changes =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    private readonly Task _sending;
    private volatile Bitmap? _picture;

    private LiveLayer(OleddClient oled, string name, LayerFields fields, bool keep)
    {
        (_oled, _name, _fields, _keep) = (oled, name, fields, keep);
        _sending = SendChangesAsync();
    }

    /// <summary>Makes the layer, hidden, so that a refusal comes before any work.</summary>
    /// <param name="keep">Whether the last picture stays afterwards.</param>
    public static async Task<LiveLayer> OpenAsync(OleddClient oled, string name, LayerFields fields, bool keep)
    {
        fields = fields with { Transient = true, Reset = fields.Reset | LayerParts.Items | LayerParts.Data };
        await oled.SetLayerAsync(name, fields with { Visible = false });
        return new LiveLayer(oled, name, fields, keep);
    }

    /// <summary>Null hides the layer.</summary>
    public void Show(Bitmap? picture)
    {
        bool isSame = picture is null ? _picture is null : _picture?.SameAs(picture) == true;

        // A layer with a time to live needs every sign of life.
        if (!isSame || _fields.Ttl is not null)
        {
            _picture = picture;
            _changes.Writer.TryWrite(true);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _ending.CancelAsync();
        await _sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _ending.Dispose();
        try
        {
            if (_keep)
            {
                await _oled.SetLayerAsync(_name, Current() with { Transient = false }, wait: true);
            }
            else if (_oled.IsConnected)
            {
                // Hanging up would remove it too, but perhaps only after the command has ended.
                await _oled.CommitAsync([LayerChange.Set(_name, Current()), LayerChange.Remove(_name)], wait: true);
            }
        }
        catch (Exception failure) when (failure is OleddException or OleddUnavailableException)
        {
            Output.Warn(failure.Message);
        }
    }

    private LayerFields Current() => _picture is { } picture
        ? _fields.WithFramebuffer(picture) with { Visible = _fields.Visible ?? true }
        : _fields with { Visible = false };

    private async Task SendChangesAsync()
    {
        string? complaint = null;
        while (await _changes.Reader.ReadAsync(_ending.Token))
        {
            try
            {
                await _oled.SetLayerAsync(_name, Current(), cancel: _ending.Token);
                complaint = null;
            }
            catch (Exception failure) when (failure is OleddException or OleddUnavailableException)
            {
                if (failure.Message != complaint)
                {
                    Output.Warn(complaint = failure.Message);
                }

                await Task.Delay(RetryPause, _ending.Token);
                _changes.Writer.TryWrite(true);
            }
        }
    }
}
