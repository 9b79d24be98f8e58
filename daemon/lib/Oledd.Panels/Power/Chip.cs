using Oledd.Panels.Buses;
using Oledd.Panels.Chips;
using Oledd.Panels.Models;
using Oledd.Panels.Planning;

namespace Oledd.Panels.Power;

/// <summary>Sends commands to the controller, and holds the picture and contrast that it should have.</summary>
internal sealed class Chip(PanelSettings settings, IHardware hardware, Tally tally, TimeProvider time) : IDisposable
{
    // Content may move as fast as the chip can follow, and then its newest picture would never be shown.
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromMilliseconds(400);

    private readonly Controller _controller = settings.Model.Controller;
    private readonly Family _family = settings.Model.Controller.Family;
    private readonly ChipSetup _setup = new(settings);
    private readonly UpdatePlanner _planner = new(settings.Model.Controller, new Placement(settings));
    private readonly Script _script = new(settings.Model.Controller.Family);
    private Link? _link;
    private TimeSpan _nextPictureDue;
    private TimeSpan _scrollsBegan;
    private byte _contrast;
    private byte _contrastSent;
    private bool _trustsStatus;

    public bool HasNewPicture { get; private set; }

    public bool HasChanges => HasNewPicture || _contrast != _contrastSent;

    /// <summary>Whether a scroll has been sent, and the <see cref="Update"/> that completes it has not.</summary>
    public bool IsMidScroll { get; private set; }

    /// <summary>Whether a scroll is not known to have arrived whole. Any transfer may then set it off.</summary>
    public bool IsScrollOpen { get; private set; }

    /// <summary>The chip is moving its RAM, and must be sent nothing before this moment.</summary>
    public TimeSpan PausedUntil { get; private set; } = TimeSpan.MinValue;

    public TimeSpan LastFrameStart { get; private set; }

    public long NanosecondsPerPage => Link.Costs.Of(_controller.BytesPerPage);

    private Link Link => _link ?? throw new InvalidOperationException("The bus is not open.");

    public void SetBrightness(double percent) => _contrast = _setup.Contrast(percent);

    public void SetPicture(Bitmap picture, TimeSpan nextDue)
    {
        _planner.SetPicture(picture);
        (HasNewPicture, _nextPictureDue) = (true, nextDue);
    }

    /// <summary>Opens the bus afresh: after a fault, the device behind the same name may be a new one.</summary>
    public void Connect()
    {
        Dispose();
        hardware.Claim();
        _link = Link.Open(settings, hardware, tally);
    }

    /// <summary>Turns display and pump off, whatever state the chip is in.</summary>
    public void Darken()
    {
        _script.Commands(_setup.Attention);
        _script.Command(_family.DisplayOff);
        _script.Command(_setup.PumpOff);
        Send();
        IsScrollOpen = false;
    }

    /// <summary>Supplies the arguments that a scroll may still lack, so that its pause can begin.</summary>
    public void CloseScroll()
    {
        _script.Commands(_setup.Attention);
        Send();
        IsScrollOpen = false;
    }

    /// <summary>Writes every register but the pump's, and all of RAM, to a dark chip.</summary>
    public void Load()
    {
        AddRegisters(_family.DisplayOff);
        _planner.RewritePages(_script, 0, _controller.Pages, Link.Costs);
        SendPicture();
    }

    public void StartPump()
    {
        _script.Command(_setup.Pump);
        Send();
    }

    /// <summary>Turns the display on, and learns whether this module's status byte follows that.</summary>
    public void Light()
    {
        Update();
        bool reportedOff = TryReadIsOff() == true;
        _script.Command(_family.DisplayOn);
        Send();
        _trustsStatus = reportedOff && TryReadIsOff() == false;
    }

    /// <summary>Moves toward a new picture with a scroll, if that is cheaper and holds no picture up.</summary>
    public bool TryScroll()
    {
        if (_setup.ScrollPause is not { } pause || !HasNewPicture)
        {
            return false;
        }

        // A picture that has had to wait for one pause has no time to spare for another.
        TimeSpan now = time.Now();
        TimeSpan spare = IsMidScroll ? TimeSpan.Zero : Moment.Latest(_nextPictureDue, now) - now;
        _scrollsBegan = IsMidScroll ? _scrollsBegan : now;
        if (now - _scrollsBegan > LongestCatchUp || _planner.FindScroll(Link.Costs, pause, spare) is not { } scroll)
        {
            return false;
        }

        EndScroll();
        _planner.WriteScroll(scroll, _script, Link.Costs);
        (IsMidScroll, IsScrollOpen) = (true, true);
        SendPicture();
        (IsScrollOpen, HasNewPicture) = (false, scroll.Distance > 1);
        tally.Scrolls++;
        return true;
    }

    /// <summary>Sends what has changed of picture and contrast.</summary>
    public void Update()
    {
        bool endsScroll = IsMidScroll;
        EndScroll();
        if (_contrast != _contrastSent)
        {
            AddContrast();
        }

        if (HasNewPicture || endsScroll)
        {
            _planner.WriteChanges(_script, Link.Costs);
        }

        if (HasNewPicture)
        {
            SendPicture();
        }

        Send();
    }

    /// <summary>Whether a chip that should be lit says that it is not, as it does after resetting itself.</summary>
    public bool HasGoneDark() => _trustsStatus && _family.ReadIsOff(Link) == true;

    /// <summary>Rewrites the registers and some pages of a lit chip. The picture does not flicker.</summary>
    public void Refresh(int firstPage, int pageCount)
    {
        AddRegisters(_setup.PumpWhileLit);
        _planner.RewritePages(_script, firstPage, pageCount, Link.Costs);

        // Only after the last page: a chip that has reset itself unnoticed holds random RAM until then.
        if (firstPage + pageCount == _controller.Pages)
        {
            _script.Command(_family.DisplayOn);
        }

        Send();
    }

    public void LowerLines() => _link?.LowerLines();

    public void Dispose()
    {
        _link?.Dispose();
        _link = null;
    }

    private void EndScroll()
    {
        if (IsMidScroll)
        {
            _script.Command(Scroll.Aftercare);
            IsMidScroll = false;
        }
    }

    private void AddRegisters(byte[] first)
    {
        _script.Commands(_setup.Attention);
        _script.Command(first);
        _script.Commands(_setup.Registers);
        AddContrast();
    }

    private void AddContrast()
    {
        _family.SetContrast(_script, _contrast);
        _contrastSent = _contrast;
    }

    /// <summary>Many modules and adapters cannot read at all, which is no fault.</summary>
    private bool? TryReadIsOff()
    {
        try
        {
            return _family.ReadIsOff(Link);
        }
        catch (IOException)
        {
            return null;
        }
    }

    private void SendPicture()
    {
        LastFrameStart = time.Now();
        HasNewPicture = false;
        Send();
    }

    private void Send()
    {
        try
        {
            if (_script.Count > 0)
            {
                Link.Send(_script);
            }
        }
        finally
        {
            _script.Clear();
            if (IsScrollOpen)
            {
                PausedUntil = time.Now() + _setup.ScrollPause!.Value;
            }
        }
    }
}
