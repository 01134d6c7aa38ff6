"""Plans drawn with folium. Private: the public API is what `gvrp` exports."""
