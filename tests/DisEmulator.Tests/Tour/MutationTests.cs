using DisEmulator.Gate.Signing;
using DisEmulator.Seeding;

namespace DisEmulator.Tests.Tour;

/// <summary>Seeded changes to valid requests. DIS_MUTATION_ROUNDS makes a longer run.</summary>
public class MutationTests(RecordedTour tour) : IClassFixture<RecordedTour>
{
    private static readonly int _rounds = int.TryParse(Environment.GetEnvironmentVariable("DIS_MUTATION_ROUNDS"), out var rounds) ? rounds : 12;

    [Fact]
    public async Task No_mutated_request_gives_a_500_or_changes_anything_when_it_is_refused()
    {
        var (mutator, statuses, faults) = (new Mutator(new Random(20200430)), new HashSet<int>(), new List<string>());
        var mutants = tour.Steps.SelectMany(step => Enumerable.Range(0, step.Body is null ? _rounds / 3 : _rounds * 2).Select(_ => mutator.Mutate(step)));
        foreach (var mutant in mutants)
        {
            await tour.RewindToAsync(mutant);
            var logged = tour.Cloud.LogLength;
            var answer = await mutant.SendAsync(tour.Cloud, "admin").WaitAsync(TimeSpan.FromMinutes(1));

            // A body that is stored must not break what reads it later: the steps that follow.
            foreach (var next in answer.Status < 300 && mutant.Body is not null ? Following(mutant, answer) : [])
            {
                await next.SendAsync(tour.Cloud, "admin");
            }

            statuses.Add(answer.Status);
            var log = tour.Cloud.LogFrom(logged);
            if (log.Contains("InternalServerError") || log.Contains(" error: ") || (answer.Status >= 400 && tour.Cloud.Cloud.Store.State != mutant.Before))
            {
                faults.Add($"{mutant.Operation.Name} {string.Join('/', mutant.Keys)}?{mutant.Query} {mutant.Body?.ToJsonString()}\n{log}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.DistinctBy(fault => fault.Split(' ')[0])));
        Assert.Superset(new HashSet<int> { 200, 400, 404 }, statuses);
    }

    [Fact]
    public void A_mutated_signature_header_is_a_401_or_still_the_same_caller()
    {
        var (random, state) = (new Random(8430), tour.Cloud.Cloud.Store.State);
        var profile = Profile.All(state)[0];
        using var key = RsaKeys.Import(profile.PrivateKey!);
        var date = $"{DateTimeOffset.UtcNow:r}";
        var signed = key.SignData(
            System.Text.Encoding.UTF8.GetBytes($"date: {date}\n(request-target): get /n\nhost: here"),
            System.Security.Cryptography.HashAlgorithmName.SHA256,
            System.Security.Cryptography.RSASignaturePadding.Pkcs1);
        var valid = $"Signature version=\"1\",keyId=\"{profile.Tenancy.Key}/{profile.User.Key}/{profile.Fingerprint}\",algorithm=\"rsa-sha256\","
            + $"headers=\"date (request-target) host\",signature=\"{Convert.ToBase64String(signed)}\"";
        string Identify(string authorization)
        {
            var headers = new Microsoft.AspNetCore.Http.HeaderDictionary { ["date"] = date, ["host"] = "here", ["authorization"] = authorization };
            try
            {
                return new Authenticator(Auth.Verify, tour.Cloud.Cloud.Principals, tour.Cloud.Cloud.Tokens).Identify(new SignedRequest("GET", "/n", headers, ReadOnlyMemory<byte>.Empty), state).Name;
            }
            catch (ServiceException e)
            {
                return e.Code;
            }
        }

        Assert.Equal("admin", Identify(valid));
        string[] pieces = ["", "\"", ",", "=", " ", "/", "ST$", "\0", "é", "keyId=\"ST$a.b.c\",", ",headers=\"\"", new('A', 5000)];
        var outcomes = Enumerable.Range(0, 250 * _rounds).Select(_ => random.Next(valid.Length)).Select(at =>
            Identify(valid[..at] + pieces[random.Next(pieces.Length)] + valid[Math.Min(valid.Length, at + (1 << random.Next(10)))..]));
        Assert.Equal(["NotAuthenticated"], outcomes.Distinct().Where(outcome => outcome != "admin"));
    }

    // The next steps of the tour, aimed at what the mutant made in place of what the original made.
    private IEnumerable<Step> Following(Step mutant, Answer answer)
    {
        var rest = tour.Steps.SkipWhile(step => !ReferenceEquals(step.Before, mutant.Before) || step.Operation != mutant.Operation).Skip(1).ToList();
        var made = mutant.Operation.Name.StartsWith("Create", StringComparison.Ordinal) ? answer.Json.Text("key") : null;
        return rest.Take(3).Select(step => made is null || step.Keys.Length <= mutant.Keys.Length ? step : step with { Keys = [.. step.Keys[..^1], made] });
    }
}
