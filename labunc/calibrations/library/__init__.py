"""The library of ready procedures, and adopting one of its entries."""
