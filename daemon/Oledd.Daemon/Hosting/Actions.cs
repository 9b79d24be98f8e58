using System.Runtime.ExceptionServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Oledd.Base.Ini;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Panels;
using Oledd.Values;

namespace Oledd.Daemon.Hosting;

/// <summary>What the program can be asked to do with a configuration. Each returns the exit status.</summary>
internal static class Actions
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int Usage = 2;

    /// <summary>EX_CONFIG, which tells systemd that a restart would not help.</summary>
    public const int WrongConfiguration = 78;

    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(10);

    public static int Run(ConfigurationSource source)
    {
        var log = new LineLogger("oledd");
        var time = new SystemTime();
        using var service = new DaemonService(source, hardware => new PanelDriver(hardware, time), time, log);

        // The runtime would abort the process, and leave the panels lit.
        ExceptionHandling.SetUnhandledExceptionHandler(bug =>
        {
            service.Crash(bug);
            return true;
        });

        // The default builder would watch the working directory, recursively.
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Services.AddSingleton<IHostedService>(service);
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = LongestStop);
        try
        {
            builder.Build().Run();
            return service.ExecuteTask?.Exception?.InnerException switch
            {
                null => Success,
                ConfigurationException => WrongConfiguration,
                Exception bug => Fail(bug.ToString()),
            };
        }
        catch (IOException failure)
        {
            return Fail(failure.Message);
        }
        catch (OperationCanceledException)
        {
            // Either a signal came before the panels were started, or their threads are stuck.
            return service.ExecuteTask is null ? Success : Fail("a panel did not power down in time");
        }
    }

    public static int Check(ConfigurationSource source)
    {
        var loaded = new LoadedConfiguration(source.Load());
        loaded.Fonts.ReportProblems(problem => Log(LogLevel.Warning, [problem]));
        if (loaded.LayerMistakes.Count > 0)
        {
            throw new ConfigurationException(loaded.LayerMistakes);
        }

        Log(LogLevel.Warning, loaded.Settings.Values.Warnings().Select(warning => $"{source.Path}: {warning}"));
        foreach (DisplaySettings display in loaded.Settings.Displays)
        {
            Log(LogLevel.Warning, LayerWarningsFor(display, loaded));
            PanelSettings hardware = display.Hardware;
            string place = hardware.Bus switch
            {
                BusKind.I2c => $" at {hardware.DevicePath}, address 0x{hardware.Address:x2}",
                BusKind.Spi3 or BusKind.Spi4 => $" at {hardware.DevicePath}",
                _ => "",
            };
            Console.WriteLine(SafeText.Escape(
                $"{display.Name}: {hardware.Model.Name} on {BusKinds.Spelling(hardware.Bus)}{place}, " +
                $"{display.Size.Width}x{display.Size.Height}, layers from files: {loaded.LayersFor(display).Count}"));
        }

        return Success;
    }

    private static IEnumerable<string> LayerWarningsFor(DisplaySettings display, LoadedConfiguration loaded)
    {
        IReadOnlyList<OwnedLayer> layers = loaded.LayersFor(display);
        var values = new LiveValues(TimeProvider.System)
        {
            Locale = loaded.Settings.Locale,
            Settings = loaded.Settings.Values,
        };
        (int width, int height) = display.Size;
        foreach (OwnedLayer owned in layers.Where(owned => owned.Layer.Visible))
        {
            bool sharesFile = layers.Count(other => other.File == owned.File) > 1;
            string place = sharesFile ? $"{owned.File}: {owned.Name}" : $"{owned.File}";
            foreach (string warning in LayerWarnings.For(owned.Layer, width, height, values, published: []))
            {
                yield return $"{place}: {warning}";
            }
        }
    }

    public static int PowerOff(ConfigurationSource source)
    {
        int status = Success;
        (DaemonSettings settings, ConfigurationException? mistakes) = source.LoadInSpiteOfMistakes();
        foreach (DisplaySettings display in settings.Displays.Where(display => !display.Hardware.Problems().Any()))
        {
            try
            {
                PanelDriver.PowerOff(display.Hardware, TimeProvider.System);
            }
            catch (IOException failure)
            {
                status = Fail($"panel {display.Name}: {failure.Message}");
            }
        }

        // Only now that the panels are dark may a mistake in the configuration end the run.
        return mistakes is null ? status : throw mistakes;
    }

    public static int Fail(string message, int status = Failure)
    {
        Log(LogLevel.Error, message.Split('\n'));
        return status;
    }

    private static void Log(LogLevel level, IEnumerable<string> lines)
    {
        var log = new LineLogger("oledd");
        foreach (string line in lines)
        {
            log.Log(level, default, line, null, (text, _) => text);
        }
    }
}
