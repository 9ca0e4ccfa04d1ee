using DisEmulator.ObjectStorage;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>For a run that is only tried, and moves no rows: a file in each place where it would write one, so that what comes after it finds that file.</summary>
internal sealed class StandInFiles(ObjectBodies bodies)
{
    public void Write(Run run, Reached reached)
    {
        foreach (var target in reached.Loads.SelectMany(load => load.Ends.Values).OfType<WrittenFiles>().Where(target => target.Name is not null))
        {
            foreach (var name in new[] { target.Name, target.Marker }.OfType<string>())
            {
                bodies.Put(run.Work, target.Bucket, name, body => body.Write("\n"u8));
            }
        }
    }
}
