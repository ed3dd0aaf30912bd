"""Language-neutral statistical models, memory-mapped and run with numpy or ONNX Runtime."""
