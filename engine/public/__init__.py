"""All that the application may use of the engine, besides what `engine` itself exports, with a module for each subject.

These names may change from one release to the next. Those of `engine` do not.
"""
