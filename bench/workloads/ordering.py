needs = {f"job{i}": [f"job{j}" for j in (i // 2, i // 3, i - 7) if 0 <= j < i] for i in range(30000)}
waiting = {job: len(set(before)) for job, before in needs.items()}
after = {}
for job, before in needs.items():
    for other in set(before):
        after.setdefault(other, []).append(job)
ready = [job for job, count in waiting.items() if count == 0]
order = []
while ready:
    job = ready.pop()
    order.append(job)
    for other in after.get(job, []):
        waiting[other] -= 1
        if not waiting[other]:
            ready.append(other)
len(order)
