"""Names seeded cases after the class and the method that they really use."""


def sampled(model, label, *arguments, **keywords):
    name = f"{type(model).__name__} {model.method} {label}"
    return {name: lambda rng: model.sample(*arguments, **keywords, rng=rng)}


def each_method(cls, label, *arguments):
    laws = [cls(*arguments, method=method) for method in cls.methods]
    return {name: draw for law in laws for name, draw in sampled(law, label, 1000).items()}
