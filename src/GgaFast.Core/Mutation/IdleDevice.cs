namespace GgaFast.Mutation;

/// <summary>Long work for a device alone. It must end soon after the token is cancelled.</summary>
internal delegate void DeviceWork(IBackend device, CancellationToken token);

/// <summary>A device that is ready and has nothing to do.</summary>
/// <param name="TasksAtOnce">How many tasks it runs at once.</param>
/// <param name="StepsPerSecond">Of all its tasks together, as last measured or else as expected.</param>
/// <param name="Start">Starts work on a thread of its own. Until that ends, the device gets no other tasks.</param>
internal sealed record IdleDevice(int TasksAtOnce, double StepsPerSecond, Action<DeviceWork> Start);
